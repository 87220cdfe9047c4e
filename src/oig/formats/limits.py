"""How large an input may be, besides its MAX_NODES. docs/inputs.md states each figure."""

MEGABYTE = 1_000_000

# After unpacking. That is a matrix of MAX_NODES with 30 characters a cell.
FILE_BYTES = 3000 * MEGABYTE
LINE_CHARACTERS = 16 * MEGABYTE
# Lines that give the game nothing. A spreadsheet may pad a table to its full height of 1,048,576 rows.
IDLE_LINES = 1_100_000

# JSON is parsed whole, into several times its size.
JSON_PLACES_BYTES = 32 * MEGABYTE
JSON_BYTES = 300 * MEGABYTE
JSON_DEPTH = 64

# After unpacking. The sheets are streamed, but the texts and the styles are held whole.
WORKBOOK_BYTES = 200 * MEGABYTE
WORKBOOK_PART_BYTES = 32 * MEGABYTE
SHEET_CELLS = 30_000_000
