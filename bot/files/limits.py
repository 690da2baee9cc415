"""How much a file may hold. All are far above real use, and keep a wrong file from taking minutes."""

MEGABYTE = 1_000_000

MAX_FILE_BYTES = 5 * MEGABYTE
MAX_UNPACKED_BYTES = 20 * MEGABYTE
MAX_ROWS = 50_000
MAX_COLUMNS = 400
MAX_CELLS = 1_000_000
MAX_MEMBERS = 300
MAX_NAME_LENGTH = 100
MAX_ROWS_ABOVE_HEADER = 50
MAX_RATIO = 1000  # so a ratio of 1,500 can only be one and a half
MAX_SCORE = 1e15
