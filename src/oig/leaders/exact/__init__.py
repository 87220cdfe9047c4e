"""The default exact method: search against an estimate, and prove only the winner's reply."""
