"""The statements, each with its proof. `proofs_checks.entries` says what each one establishes."""
