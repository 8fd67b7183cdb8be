//! Saved files.

mod fields;
mod fit;
mod report;

use crate::convert::{bytes, strings, table_to_r};
use crate::failure::value_or_failure;
use crate::interrupt::run_interruptibly;
use extendr_api::prelude::*;
use fields::Fields;
use fit::{fit_from_r, fit_to_r};
use iwn_engine::saved::{self, LoadedNetwork, SavedNetwork};
use iwn_engine::Result;
use report::{fields_from_r, fields_to_r, report_from_r, report_to_r};

fn network_from_r(network: Fields) -> Result<SavedNetwork> {
    let fit = network.optional("fit", Fields::list)?;
    let attributes = network.optional("attributes", Fields::read)?;
    Ok(SavedNetwork {
        vertices: network.read("vertices")?,
        modes: network.optional("modes", Fields::read)?,
        attributes: attributes.map(fields_from_r).transpose()?,
        directed: network.read("directed")?,
        edges: network.edges("edges")?,
        fit: fit.map(fit_from_r).transpose()?,
    })
}

fn network_to_r(network: LoadedNetwork) -> List {
    list!(
        vertices = strings(&network.vertices),
        modes = Nullable::from(network.modes.as_deref().map(strings)),
        attributes = Nullable::from(network.attributes.map(fields_to_r)),
        directed = network.directed,
        arrays = table_to_r(network.table),
        fit = Nullable::from(network.fit.map(fit_to_r))
    )
}

#[extendr]
fn engine_save(network: Nullable<List>, result: Nullable<List>, poll: Function) -> Robj {
    value_or_failure(|| {
        let [network, result] = [network, result].map(|part| part.into_option().map(Fields));
        let network = network.map(network_from_r).transpose()?;
        let result = result.map(report_from_r).transpose()?;
        let json = run_interruptibly(1, &poll, |control| saved::save(network, result, control))?;
        Ok(bytes(&json))
    })
}

#[extendr]
fn engine_load(json: &[u8], poll: Function) -> Robj {
    value_or_failure(|| {
        let loaded = run_interruptibly(1, &poll, |control| saved::load(json, control))?;
        Ok(list!(
            network = Nullable::from(loaded.network.map(network_to_r)),
            result = Nullable::from(loaded.result.map(report_to_r))
        ))
    })
}

extendr_module! {
    mod saved;
    fn engine_save;
    fn engine_load;
}
