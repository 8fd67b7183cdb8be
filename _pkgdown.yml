destination: out/site

template:
  bootstrap: 5

reference:
  - title: Start here
    contents: [iwn-package]
  - title: Read, write and save
    contents: [has_concept("files")]
  - title: Make a network
    contents: [has_concept("networks")]
  - title: Find communities
    contents: [has_concept("communities")]
  - title: Find functional regions
    contents: [has_concept("regions")]
  - title: Measure uncertainty, overlap and change
    contents: [has_concept("judging")]
  - title: Draw
    contents: [has_concept("pictures")]
  - title: Make tables
    contents: [has_concept("reporting")]
  - title: Compute with the paper's definitions
    contents: [has_concept("definitions"), has_concept("intervals")]
  - title: Know the limits
    contents: [iwn_limits]

articles:
  - title: Guides
    navbar: ~
    contents: [iwn, tables, regions, change, method, nuts3]
