## A file that is not read at all

workbook-too-big = The file is over { $limit } MB. Remove pictures and unrelated sheets.
workbook-too-big-unpacked = Unpacked, the workbook is over { $limit } MB. Remove pictures and unrelated sheets.
workbook-too-complex = The workbook has too many formatted cells or attachments. Delete the empty rows under the tables, and unrelated sheets.
workbook-too-many-sheets = A workbook may have { $limit } sheets at most.
workbook-too-many-rows = The sheet «{ $sheet }» uses more than { $limit } rows. Delete the rows under its tables, even if they look empty.
workbook-too-many-cells = A workbook may have { $limit } filled and merged cells at most.
workbook-empty-file = The file is empty.
workbook-xls = This is the old .xls format. Save it as an Excel workbook (.xlsx).
workbook-ods = This is an OpenDocument file (.ods). Save it as an Excel workbook (.xlsx).
workbook-encrypted = The workbook has a password. Save it without one.
workbook-not-xlsx = This is not an .xlsx workbook. CSV and other formats will not do: export the tariffs and edit that file.
workbook-doctype = The workbook holds XML declarations (DOCTYPE) that Excel never writes. It is not safe to read.
workbook-damaged = The file is damaged. Open it in Excel and save it again, or export the tariffs anew.

## Sheets, tables and columns

workbook-no-tariffs = The workbook holds no tariff. Export the tariffs and edit that file.
workbook-missing-sheet = The sheet of the tariff «{ $value }» was exported but is missing. Restore the sheet, or its code. To stop quoting a tariff, put «нет» under «Включён».
workbook-repeated-tariff = «{ $value }» is already in { $place }. Each tariff needs a name and a code of its own.
workbook-second-tariff = A sheet holds one tariff. Copy the whole sheet to add another.
workbook-missing-table = The table «{ $table }» is missing from the sheet, or has no rows.
workbook-orphan = This table needs the table «{ $table }», with its row filled in, right above it.
workbook-missing-column = The table lacks the column «{ $value }».
workbook-repeated-column = The table already has the column «{ $value }».
workbook-unknown-column = Unknown column «{ $value }». { $hint ->
        [near] Did you mean { $known }?
       *[other] Head a column of your own remarks «Комментарий».
    }
workbook-unknown-cover = The cover «{ $value }» is not in this sheet’s table «Покрытие». { $hint ->
        [near] Did you mean { $known }?
       *[other] Add it there, or correct the heading.
    }
workbook-stray = «{ $value }» is in a column with no heading and would be ignored. Delete it, or head the column; «Комментарий» is for remarks.

## Cells

workbook-missing = This cell must be filled in.
workbook-unknown = Unknown value «{ $value }». { $hint ->
        [near] Did you mean { $known }?
        [listed] Use one of { $known }.
       *[other] Use a word from the sheet «Как править», or a name or code from this sheet.
    }
workbook-no-value = The formula has no saved value. Open the workbook in Excel or LibreOffice and save it, or type the number.
workbook-formula-as-text = The formula has stayed text. Format the cell as General and enter it again, or type the number.
workbook-error-value = The cell holds the error { $value }. Correct the formula, or type the value.
workbook-date = This is a date or a time: { $value }. Excel makes them of numbers like 1.5. Format the cell as Text and type the value again.
workbook-day-number = { $value } looks like a date that Excel made of a number like 1.5. Format the cell as Text and type the number again.
workbook-under-merged = A merged cell hides another value here: «{ $value }». Unmerge it and keep the right one.
workbook-not-a-number = «{ $value }» is not a number. One number is needed, such as 0.31.
workbook-ambiguous-number = «{ $value }» may be thousands or a fraction. Write the sum with no points or commas.
workbook-not-percent = This is roubles, months, days or years, not a percentage. Remove the percent sign or format.
workbook-negative = The number cannot be negative, but is { $value }.
workbook-not-positive = The number must be above zero. Put a dash for a cover that is not sold, and delete a factor that is not needed.
workbook-not-a-clause = Cannot read the condition «{ $value }». An example: «признак = сигнализация; срок в месяцах > 6».
workbook-repeated-row = A row above has the same condition and the same code or objects. This one would never apply.
workbook-needed-for-kind = A factor of the kind «{ $value }» needs this cell.
workbook-not-for-kind = A factor of the kind «{ $value }» must leave this cell empty. Clear it, or choose another kind.
workbook-no-steps = The scale has no rows.

## Warnings

workbook-title = The text «{ $value }» is taken for a title and is ignored.
workbook-idle-sheet = The sheet has no tariff tables and is skipped.
workbook-no-stamp = The service sheet is deleted or empty, so the version that this workbook came from is unknown. Read the changes with care.
workbook-idle-row = There is no rate here, so this row insures nothing. If it had one, the object loses that cover.
workbook-short-scale = The scale ends at { $value } months, so a longer policy will cost as much as a year.
workbook-idle-cover = This cover has no rate, so it is not sold.
workbook-idle-scale = No factor names this scale, so it moves no price.
workbook-shadowed-rate = This rate never applies: one above serves the same objects on the same condition.
workbook-high-rate = A rate of { $value }% is unusually high. Check the number and the cell’s format.
workbook-shared-code = The factor «{ $value }» has the same code, so only one of them applies. For both, give this one a code of its own.
workbook-odd-factor = The price will be multiplied by { $value }. Is that meant? A 10% discount is 0.9, and a 10% loading is 1.1.
