/* Proof files, which docs/proofs.md describes. examples/check has its own reader, by design. */
#ifndef BC_IO_PROOF_FILE_H
#define BC_IO_PROOF_FILE_H

#define PROOF_SIGNATURE "biclust proof "
#define PROOF_VERSION "2\n"
#define PROOF_END "\nend\n"

#endif
