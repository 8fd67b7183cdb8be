//! The hierarchy over a fit's communities.

use extendr_api::prelude::*;

extendr_module! {
    mod linkage;
}
