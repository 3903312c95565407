"""The largest workbook that is taken. It is apart from the reader, so that the bot need not load openpyxl."""

MAX_PACKED_BYTES = 2 * 2**20
