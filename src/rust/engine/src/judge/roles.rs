//! Guimerà and Amaral's roles: how strong a vertex is inside its community, and
//! how evenly it spreads its strength over all communities.

use super::overlap::{visit_ties, Mode, Share, Tie};
use crate::network::Input;
use crate::{Control, Partition, Result};

/// Sums that differ by less than this share of their size differ only by rounding.
const ROUNDING: f64 = 1e-12;

/// One vertex's place among the communities. Loops are left out.
#[derive(Clone, Copy, Debug)]
pub struct Role {
    /// The sum of its edges, at the midpoints.
    pub strength: f64,
    /// The share of that inside its community; none without strength.
    pub inside: Option<Share>,
    /// The z-score, among its peers, of its strength inside its community.
    pub within_z: f64,
    /// `1 - sum of its squared shares in the communities`; none without strength.
    pub participation: Option<f64>,
}

/// The role of each vertex. `peers` groups the vertices that a z-score compares:
/// the members of a community, or those of them that have one mode. O(edges).
pub fn roles(
    input: &Input,
    partition: &Partition,
    peers: &Partition,
    mode: Mode,
    control: &Control,
) -> Result<Vec<Role>> {
    let (mut roles, mut within) = (Vec::new(), Vec::new());
    visit_ties(input, partition, mode, control, &mut |own, others| {
        let ties = || others.iter().chain([&own]);
        let square = |tie: &Tie| tie.share.map(|share| share.value * share.value);
        let squares: Option<f64> = ties().map(square).sum();
        within.push(own.weight);
        roles.push(Role {
            strength: ties().map(|tie| tie.weight).sum(),
            inside: own.share,
            within_z: 0.0,
            participation: squares.map(|squares| (1.0 - squares).max(0.0)),
        });
    })?;
    let members = peers.members();
    for span in members.offsets.windows(2) {
        let group = &members.vertices[span[0] as usize..span[1] as usize];
        let values: Vec<f64> = group.iter().map(|&at| within[at as usize]).collect();
        for (&vertex, score) in group.iter().zip(z_scores(&values)) {
            roles[vertex as usize].within_z = score;
        }
    }
    Ok(roles)
}

/// `(x - mean) / sd` with the sample's standard deviation, and 0 at the mean.
fn z_scores(values: &[f64]) -> Vec<f64> {
    // Scaled to at most 1, the squares neither overflow nor vanish.
    let largest = values.iter().fold(f64::MIN_POSITIVE, |a, &b| a.max(b));
    let scaled = || values.iter().map(move |value| value / largest);
    let count = values.len() as f64;
    let mean = scaled().sum::<f64>() / count;
    let squares: f64 = scaled().map(|value| (value - mean).powi(2)).sum();
    let deviation = (squares / (count - 1.0).max(1.0)).sqrt();
    let score = |value: f64| match (value - mean).abs() > ROUNDING {
        true => (value - mean) / deviation,
        false => 0.0,
    };
    scaled().map(score).collect()
}
