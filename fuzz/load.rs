//! The loader must refuse a file, or return one that can be saved and searched.
#![no_main]

use iwn_engine::network::Input;
use iwn_engine::saved::{load, save, Edges, LoadedNetwork, SavedNetwork};
use iwn_engine::search::louvain::{louvain, Settings, Trace};
use iwn_engine::{Control, Method, Partition};

fn as_saved(network: &LoadedNetwork, input: &Input) -> SavedNetwork {
    let cells = || (input.cells()).filter(|cell| network.directed || cell.0 <= cell.1);
    SavedNetwork {
        vertices: network.vertices.clone(),
        modes: network.modes.clone(),
        attributes: network.attributes.clone(),
        directed: network.directed,
        edges: Edges {
            from: cells().map(|cell| cell.0 + 1).collect(),
            to: cells().map(|cell| cell.1 + 1).collect(),
            lower: cells().map(|cell| cell.2.lower).collect(),
            upper: cells().map(|cell| cell.2.upper).collect(),
        },
        fit: network.fit.as_ref().map(|fit| fit.0.clone()),
    }
}

fn search(input: &Input, control: &Control) {
    let alone = Partition::singletons(input.order());
    let score = Method::Robust.score(input, &alone, 1.0, control);
    assert!(score.expect("it can be scored").modularity.is_finite());
    let Ok(network) = input.undirected() else {
        return;
    };
    let settings = Settings {
        method: Method::Classic,
        resolution: 1.0,
        initial: None,
        seed: None,
        trace: Trace::None,
        max_tries: 0,
    };
    let found = louvain(network, &settings, control).expect("it can be searched");
    assert!(found.converged && found.score.modularity.is_finite());
}

libfuzzer_sys::fuzz_target!(|json: &[u8]| {
    let control = Control::default();
    let Ok(loaded) = load(json, &control) else {
        return;
    };
    let saved = loaded.network.as_ref().map(|network| {
        let input = Input::new(&network.table, network.directed).expect("it is a network");
        search(&input, &control);
        as_saved(network, &input)
    });
    let again = save(saved, loaded.result, &control).expect("what loads can be saved");
    let again = load(&again, &control).expect("what was saved loads");
    let table = |network: Option<LoadedNetwork>| network.map(|network| network.table);
    assert_eq!(table(again.network), table(loaded.network));
});
