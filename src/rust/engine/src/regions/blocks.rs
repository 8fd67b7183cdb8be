//! Joins the places that must stay together into *blocks*, which the search moves as
//! one: those that the user has fixed, and satellites with their destinations.

use super::country::{Country, Satellite};
use super::islands::ferries;
use super::lists::Lists;
use super::places::{Bond, Places};
use super::rules::Rules;
use super::tally::Tally;
use crate::runtime::control::Control;
use crate::runtime::error::Result;
use crate::search::forest::Forest;
use crate::Partition;

/// The satellites that are joined to their destinations, where they can be.
#[derive(Clone, Copy)]
pub(super) enum Joined<'a> {
    All,
    /// Those that are with their destination in these regions.
    Inside(&'a [u32]),
    /// None. To separate one that these regions keep with its destination costs 1,
    /// which is the most that a region earns, so only a rule can force it.
    None(&'a [u32]),
}

pub(super) struct Blocks {
    /// The block of each place.
    of: Partition,
    /// The blocks, as the places of the search.
    pub places: Places,
    /// Each block with a satellite at its head, and the block of the destination.
    pub separated: Vec<(u32, u32)>,
}

impl Blocks {
    /// `fixed` is from [`super::fixed::fixed_groups`].
    pub fn new(
        country: &Country,
        fixed: &[Vec<u32>],
        rules: Rules,
        joined: Joined,
        control: &Control,
    ) -> Result<Self> {
        let labels = match joined {
            Joined::All => None,
            Joined::Inside(labels) | Joined::None(labels) => Some(labels),
        };
        let inside = |satellite: &Satellite| {
            labels.is_some_and(|of| {
                of[satellite.place as usize] == of[satellite.destination as usize]
            })
        };
        let mut pairs = ferries(country, fixed, labels);
        pairs.extend(country.touches.entries().filter(|(a, b)| a < b));
        let touches = Lists::of_pairs(country.count(), &pairs)?;

        let mut builder = Builder::new(country, &touches, rules);
        // A fixed group goes where its largest place would. The others must not draw
        // their own destinations into it.
        let mut is_led = vec![false; country.count()];
        for group in fixed {
            builder.blocks[group[0] as usize].is_fixed = true;
            for &place in &group[1..] {
                builder.join(group[0], place);
                is_led[place as usize] = true;
            }
        }
        let satellites = || {
            country
                .satellites
                .iter()
                .filter(|s| !is_led[s.place as usize])
        };
        let mut waiting: Vec<_> = match joined {
            Joined::All => satellites().collect(),
            Joined::Inside(_) => satellites().filter(|s| inside(s)).collect(),
            Joined::None(_) => Vec::new(),
        };
        // A distant satellite touches its destination's block once nearer ones are in it.
        loop {
            control.check()?;
            let before = waiting.len();
            waiting.retain(|satellite| !builder.try_join(satellite.place, satellite.destination));
            if waiting.len() == before {
                break;
            }
        }

        let of = builder.forest.into_partition();
        let block = |place: u32| of.labels()[place as usize];
        let bonds = satellites().map(|satellite| {
            let bond = Bond {
                place: block(satellite.destination),
                worth: satellite.share + f64::from(inside(satellite)),
            };
            (block(satellite.place), bond)
        });
        let bonds: Vec<_> = bonds.filter(|(own, bond)| *own != bond.place).collect();
        let heads = fixed.iter().map(|group| block(group[0]));
        Ok(Self {
            places: Places::new(country, &of, &touches, &bonds, heads)?,
            separated: bonds.iter().map(|(own, bond)| (*own, bond.place)).collect(),
            of,
        })
    }

    /// A label for each block, from the `labels` of its places.
    pub fn block_labels(&self, labels: &[u32]) -> Vec<u32> {
        let mut of_block = vec![0; self.of.count()];
        for (&block, &label) in self.of.labels().iter().zip(labels) {
            of_block[block as usize] = label;
        }
        Partition::renumbered(of_block).into_labels()
    }

    /// The inverse of [`Self::block_labels`].
    pub fn place_labels(&self, labels: &[u32]) -> Vec<u32> {
        let blocks = self.of.labels().iter();
        blocks.map(|&block| labels[block as usize]).collect()
    }
}

#[derive(Default)]
struct Block {
    members: Vec<u32>,
    residents: f64,
    is_fixed: bool,
}

struct Builder<'a> {
    touches: &'a Lists<u32>,
    rules: Rules,
    forest: Forest,
    /// Each is kept at its root in the forest.
    blocks: Vec<Block>,
    count: usize,
}

impl<'a> Builder<'a> {
    fn new(country: &Country, touches: &'a Lists<u32>, rules: Rules) -> Self {
        let alone = |(place, tally): (u32, &Tally)| Block {
            members: vec![place],
            residents: tally.residents.value,
            is_fixed: false,
        };
        Self {
            touches,
            rules,
            forest: Forest::new(country.count()),
            blocks: (0..).zip(&country.tallies).map(alone).collect(),
            count: country.count(),
        }
    }

    /// The roots of two places' blocks, that with fewer places first.
    fn roots(&mut self, a: u32, b: u32) -> [u32; 2] {
        let mut roots = [a, b].map(|place| self.forest.root(place));
        roots.sort_by_key(|&root| self.blocks[root as usize].members.len());
        roots
    }

    /// Joins the blocks of two places if they touch and no rule forbids it. Says
    /// whether they are now one.
    fn try_join(&mut self, a: u32, b: u32) -> bool {
        let roots = self.roots(a, b);
        if roots[0] == roots[1] {
            return true;
        }
        let [small, large] = roots.map(|root| &self.blocks[root as usize]);
        let mut around = small.members.iter().flat_map(|&p| self.touches.of(p));
        let allowed = self.count > self.rules.count.unwrap_or(0)
            && !(small.is_fixed && large.is_fixed)
            && small.residents + large.residents <= self.rules.max_size
            && around.any(|&place| self.forest.root(place) == roots[1]);
        if allowed {
            self.join(a, b);
        }
        allowed
    }

    fn join(&mut self, a: u32, b: u32) {
        let [small, mut whole] = self
            .roots(a, b)
            .map(|root| std::mem::take(&mut self.blocks[root as usize]));
        whole.members.extend(small.members);
        whole.residents += small.residents;
        whole.is_fixed |= small.is_fixed;
        self.forest.join(a, b);
        self.blocks[self.forest.root(a) as usize] = whole;
        self.count -= 1;
    }
}
