//! Takes the better of two partitions wherever they can be told apart.

use super::zoning::Zoning;

/// What a partition makes of an area.
#[derive(Clone, Copy, Default)]
struct Score {
    regions: usize,
    worth: f64,
}

/// The labels of a partition at least as good as either. An *area* is a smallest
/// set of places that is made of whole regions in both. The objective is a sum
/// over regions, so each area can come from either partition.
pub(super) fn combine(first: &Zoning, second: &Zoning) -> Vec<u32> {
    let both = if second.worth() > first.worth() {
        [second, first]
    } else {
        [first, second]
    };
    let count = first.labels.len();
    let free = first.objective.rules.count.is_none();
    let mut labels = vec![u32::MAX; count];
    let mut seen = [vec![false; count], vec![false; count]];
    for start in 0..count as u32 {
        let (mut area, mut scores) = (Vec::new(), [Score::default(); 2]);
        let mut open = vec![start];
        while let Some(place) = open.pop() {
            for (side, zoning) in both.iter().enumerate() {
                let label = zoning.label(place);
                if !std::mem::replace(&mut seen[side][label as usize], true) {
                    let region = zoning.region(label);
                    scores[side].regions += 1;
                    scores[side].worth += region.worth;
                    open.extend(&region.members);
                    area.push((side, region));
                }
            }
        }
        let fits = free || scores[0].regions == scores[1].regions;
        let chosen = usize::from(fits && scores[1].worth > scores[0].worth);
        for (_, region) in area.iter().filter(|(side, _)| *side == chosen) {
            for &place in &region.members {
                labels[place as usize] = region.members[0];
            }
        }
    }
    labels
}
