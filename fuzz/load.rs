//! The loader must refuse a file, or return one that can be saved and searched.
#![no_main]

use iwn_engine::saved::{load, save, Edges};
use iwn_engine::search::louvain::{louvain, Settings, Trace};
use iwn_engine::{Control, Method, Network};

libfuzzer_sys::fuzz_target!(|json: &[u8]| {
    let control = Control::default();
    let Ok(loaded) = load(json, &control) else {
        return;
    };
    let network = Network::new(loaded.table.borrowed()).expect("a loaded table is a network");
    let edges = Edges {
        from: network.edges().map(|edge| edge.0 + 1).collect(),
        to: network.edges().map(|edge| edge.1 + 1).collect(),
        lower: network.edges().map(|edge| edge.2.lower).collect(),
        upper: network.edges().map(|edge| edge.2.upper).collect(),
    };
    let fit = loaded.fit.map(|fit| fit.0);
    let again = save(loaded.vertices, edges, fit, &control).expect("what loads can be saved");
    let again = load(&again, &control).expect("what was saved loads");
    assert_eq!(again.table, loaded.table);

    let settings = Settings {
        method: Method::Classic,
        resolution: 1.0,
        initial: None,
        seed: None,
        trace: Trace::None,
        max_tries: 0,
    };
    let found = louvain(&network, &settings, &control).expect("a loaded network can be searched");
    assert!(found.converged && found.score.modularity.is_finite());
});
