"""The file of `--distances`: a square matrix, a row for each pair, or a routing service's reply."""
