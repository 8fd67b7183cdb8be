//! A whole file, to and from JSON.

use super::edges::Edges;
use super::fit::Fit;
use super::report::{check_fields, Field, Report};
use super::rules::{broken, rule};
use super::vertices::{check_modes, check_names};
use crate::network::{Input, Sparse};
use crate::runtime::error::ensure_memory;
use crate::{Control, Error, Result};
use serde::{Deserialize, Serialize};

/// The format version that this release writes.
pub const VERSION: u64 = 3;

const FORMAT: &str = "iwn";

/// What any version of the format starts with.
#[derive(Deserialize)]
struct Header {
    format: String,
    version: u64,
}

/// Each version only adds to the one before, so this reads them all.
#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    format: String,
    version: u64,
    vertices: Option<Vec<String>>,
    modes: Option<Vec<String>>,
    attributes: Option<Vec<Field>>,
    directed: Option<bool>,
    edges: Option<Edges>,
    fit: Option<Fit>,
    result: Option<Report>,
}

/// A network to be saved, with the fit that was made on it.
#[derive(Debug)]
#[allow(missing_docs)]
pub struct SavedNetwork {
    pub vertices: Vec<String>,
    pub modes: Option<Vec<String>>,
    pub attributes: Option<Vec<Field>>,
    pub directed: bool,
    pub edges: Edges,
    pub fit: Option<Fit>,
}

/// The network of a file that keeps every rule.
#[derive(Debug)]
pub struct LoadedNetwork {
    /// The vertices' names.
    pub vertices: Vec<String>,
    /// The mode of each vertex, in a two-mode network.
    pub modes: Option<Vec<String>>,
    /// The vertices' attributes. They are well formed, and R checks the rest.
    pub attributes: Option<Vec<Field>>,
    /// Whether the tables hold arcs.
    pub directed: bool,
    /// The network.
    pub table: Sparse<'static>,
    /// The fit, and the table of its merged network.
    pub fit: Option<(Fit, Sparse<'static>)>,
}

/// The contents of a file that keeps every rule. It has at least one of the two.
#[derive(Debug)]
#[allow(missing_docs)]
pub struct Loaded {
    pub network: Option<LoadedNetwork>,
    pub result: Option<Report>,
}

/// The JSON of a file. It is checked as [`load`] checks it, so that whatever is
/// saved can be opened.
pub fn save(
    network: Option<SavedNetwork>,
    result: Option<Report>,
    control: &Control,
) -> Result<Vec<u8>> {
    let mut file = File {
        format: FORMAT.into(),
        version: VERSION,
        result,
        ..File::default()
    };
    if let Some(network) = network {
        file.vertices = Some(network.vertices);
        file.modes = network.modes;
        file.attributes = network.attributes;
        file.directed = Some(network.directed);
        file.edges = Some(network.edges);
        file.fit = network.fit;
    }
    let mut json = serde_json::to_vec(&file).map_err(unreadable)?;
    json.push(b'\n');
    file.check(control)?;
    Ok(json)
}

/// Reads and checks a file. It holds no counts, so it cannot ask for more
/// memory than is in proportion to its length.
pub fn load(json: &[u8], control: &Control) -> Result<Loaded> {
    let json = json.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(json);
    ensure_memory(6 * json.len())?;
    let header: Header = serde_json::from_slice(json).map_err(unreadable)?;
    rule(header.format == FORMAT, "`format` must be \"iwn\"")?;
    control.check()?;
    let read = || serde_json::from_slice::<File>(json).map_err(unreadable);
    match header.version {
        0 => Err(broken("`version` must be at least 1")),
        1 => read()?.migrated_from_1()?.migrated_from_2()?.check(control),
        2 => read()?.migrated_from_2()?.check(control),
        VERSION => read()?.check(control),
        newer => Err(Error::NewerFile(newer)),
    }
}

fn unreadable(error: serde_json::Error) -> Error {
    match error.is_eof() {
        true => broken("it is cut off before its end"),
        false => broken(error.to_string()),
    }
}

impl File {
    /// Every network of version 1 is undirected.
    fn migrated_from_1(self) -> Result<Self> {
        rule(
            self.directed.is_none()
                && self.result.is_none()
                && self.fit.iter().all(Fit::is_version_1),
            "its `version` is 1, but it uses what came with version 2",
        )?;
        let directed = Some(false);
        Ok(Self { directed, ..self })
    }

    /// Every network of version 2 has one mode and no attributes.
    fn migrated_from_2(self) -> Result<Self> {
        rule(
            self.modes.is_none()
                && self.attributes.is_none()
                && self.fit.iter().all(Fit::is_version_2),
            "its `version` is below 3, but it uses what came with version 3",
        )?;
        Ok(self)
    }

    fn check(self, control: &Control) -> Result<Loaded> {
        let result = self.result;
        if let Some(report) = &result {
            report.check(self.fit.is_some())?;
        }
        let only_result = result.is_some() && self.modes.is_none() && self.attributes.is_none();
        let network = match (self.vertices, self.directed, self.edges, self.fit) {
            (None, None, None, None) if only_result => None,
            (Some(vertices), Some(directed), Some(edges), fit) => {
                let network = SavedNetwork {
                    vertices,
                    modes: self.modes,
                    attributes: self.attributes,
                    directed,
                    edges,
                    fit,
                };
                Some(network.check(control)?)
            }
            _ => {
                return Err(broken(
                    "one of `vertices`, `directed` and `edges` is missing",
                ))
            }
        };
        Ok(Loaded { network, result })
    }
}

impl SavedNetwork {
    fn check(self, control: &Control) -> Result<LoadedNetwork> {
        let (vertices, directed) = (self.vertices, self.directed);
        check_names(&vertices)?;
        let table = self
            .edges
            .table("edges", vertices.len(), directed, control)?;
        if let Some(modes) = &self.modes {
            rule(directed, "a network with `modes` must be `directed`")?;
            check_modes(modes, vertices.len(), &self.edges)?;
        }
        if let Some(attributes) = &self.attributes {
            check_fields(attributes, "attributes", false)?;
        }
        let input = Input::new(&table, directed)?;
        let with_merged = |fit: Fit| fit.check(&input, control).map(|merged| (fit, merged));
        let fit = self.fit.map(with_merged).transpose()?;
        Ok(LoadedNetwork {
            vertices,
            modes: self.modes,
            attributes: self.attributes,
            directed,
            table,
            fit,
        })
    }
}
