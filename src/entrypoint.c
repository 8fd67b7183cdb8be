// R looks for R_init_iwn. Calling into the Rust library from here also keeps
// the linker from dropping that library.

void R_init_iwn_extendr(void *dll);

void R_init_iwn(void *dll) { R_init_iwn_extendr(dll); }
