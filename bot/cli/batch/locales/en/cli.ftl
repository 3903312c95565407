## The command line

cli-prompt = Type a request on one line, in words (“flat 5m”) or in JSON. To leave, press Ctrl+D (on Windows, Ctrl+Z and Enter).
cli-empty = Nothing to price: the input has no non-empty line.
cli-line = Line { $line }
cli-refused = Line { $line }: { $message }
    .field = Line { $line }, field { $field }: { $message }
cli-declined = Declined
cli-no-offers = No tariff fits.
cli-line-too-long = The line is over { $limit } characters long. Each request takes a line of its own.
cli-bad-encoding = The line is in neither UTF-8 nor Windows-1251. Save the file as UTF-8.
cli-not-text = This is a workbook, a document or an archive. A text file is needed, with one request a line.
# Stands for ₽ in an encoding that lacks the sign.
cli-rouble = RUB
