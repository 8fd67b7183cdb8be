//! A hierarchy over a partition's communities.
