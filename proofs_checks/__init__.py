"""Machine-checked proofs of the statements that `refimpl.paper` runs."""
