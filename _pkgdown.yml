destination: out/site

template:
  bootstrap: 5

reference:
  - title: Overview
    contents: [iwn-package, iwn_limits]
  - title: Networks
    contents: [has_concept("networks")]
  - title: Files
    contents: [has_concept("files")]
  - title: Finding communities
    contents: [has_concept("communities")]
  - title: Judging communities
    contents: [has_concept("judging")]
  - title: Pictures
    contents: [has_concept("pictures")]
  - title: The paper's definitions
    contents: [has_concept("definitions"), has_concept("intervals")]
