// The number of the one fault that is switched on, from +mutant=HEX. Zero leaves the RTL as it is.
package mutant_pkg;

  function automatic int unsigned from_arguments();
    int unsigned number;
    if (!$value$plusargs("mutant=%h", number)) $fatal(1, "+mutant= is missing");
    return number;
  endfunction

  int unsigned chosen = from_arguments();

endpackage
