//! Whether a region stays in one piece when a place leaves it.

use super::zoning::Zoning;

/// The walk from one neighbour of the place.
#[derive(Clone, Copy)]
struct Front {
    /// The front that took this one in when they met, or else itself.
    part_of: usize,
    /// Its places that are still in the queue.
    waiting: usize,
}

/// The scratch space of [`Self::can_leave`].
pub(super) struct Walker {
    /// The front that last saw each place. Fronts are numbered on from walk to walk.
    seen: Vec<usize>,
    first_front: usize,
    fronts: Vec<Front>,
    queue: Vec<u32>,
}

impl Walker {
    pub fn new(places: usize) -> Self {
        Self {
            seen: vec![0; places],
            first_front: 1,
            fronts: Vec::new(),
            queue: Vec::new(),
        }
    }

    /// Whether the neighbours of `place` in its region reach each other without it.
    ///
    /// All walk outwards in step, until they have met or one is shut in. Either
    /// mostly happens close by, so the size of the region matters little.
    pub fn can_leave(&mut self, zoning: &Zoning, place: u32) -> bool {
        let label = zoning.label(place);
        let fellows = |of| {
            let touching = zoning.places.touches.of(of).iter().copied();
            touching.filter(move |&other| zoning.label(other) == label && other != place)
        };
        self.start(fellows(place));
        let (mut apart, mut next) = (self.fronts.len(), 0);
        while apart > 1 {
            let here = self.queue[next];
            let own = self.front_at(here).expect("a waiting place was seen");
            for fellow in fellows(here) {
                match self.front_at(fellow) {
                    None => self.reach(fellow, own),
                    Some(other) if other == own => {}
                    Some(_) if apart == 2 => return true,
                    Some(other) => {
                        self.fronts[other].part_of = own;
                        self.fronts[own].waiting += self.fronts[other].waiting;
                        apart -= 1;
                    }
                }
            }
            self.fronts[own].waiting -= 1;
            if self.fronts[own].waiting == 0 {
                return false;
            }
            next += 1;
        }
        true
    }

    fn start(&mut self, places: impl Iterator<Item = u32>) {
        self.first_front += self.fronts.len();
        self.fronts.clear();
        self.queue.clear();
        for (part_of, place) in places.enumerate() {
            let waiting = 0;
            self.fronts.push(Front { part_of, waiting });
            self.reach(place, part_of);
        }
    }

    fn reach(&mut self, place: u32, front: usize) {
        self.seen[place as usize] = self.first_front + front;
        self.fronts[front].waiting += 1;
        self.queue.push(place);
    }

    /// The front that holds `place` now, if this walk has seen it.
    fn front_at(&mut self, place: u32) -> Option<usize> {
        let mut front = self.seen[place as usize].checked_sub(self.first_front)?;
        while self.fronts[front].part_of != front {
            self.fronts[front].part_of = self.fronts[self.fronts[front].part_of].part_of;
            front = self.fronts[front].part_of;
        }
        Some(front)
    }
}
