"""The statements, each with its proof. `proofs_checks.table` says what each one establishes."""
