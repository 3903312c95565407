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
workbook-unknown-cover = «{ $value }» is neither a risk nor a cover from this sheet’s table «Покрытие». { $hint ->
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
workbook-not-positive = The number must be above zero. Delete a row that is not needed.
workbook-not-a-clause = Cannot read the condition «{ $value }». An example: «признак = сигнализация; срок в месяцах > 6».
workbook-repeated-row = A row above has the same condition and the same code or objects. This one would never apply.
workbook-needed-for-kind = A factor of the kind «{ $value }» needs this cell.
workbook-not-for-kind = A factor of the kind «{ $value }» must leave this cell empty. Clear it, or choose another kind.
workbook-no-steps = The scale has no rows.

## Formulas, own words and the stages of a price

workbook-formula-syntax = The formula cannot be read from «{ $value }» on. Check its signs and brackets; «;» separates arguments.
workbook-formula-ends = The formula is unfinished: a number, a name or a closing bracket is missing.
workbook-formula-arguments = The function «{ $value }» takes { $low } to { $high } arguments. Separate them with «;».
workbook-formula-needs-objects = The function «{ $value }» takes only objects, such as: отделка; вещи без описи.
workbook-formula-too-long = The formula is too long. Move parts of it to the table «Величина».
workbook-formula-too-deep = Too many nested brackets, or values that rest on one another: the limit is { $high }.
workbook-formula-in-condition = A condition cannot calculate «{ $value }». Put the formula in the table «Величина» and compare with its name.
workbook-refers-to-itself = The value «{ $value }» is worked out from itself.
workbook-choice-in-formula = «{ $value }» is answered in words and cannot be calculated with. Add a value with a row and a condition for each answer.
workbook-mixed-units = Units are mixed here: «{ $first }» and «{ $second }». They cannot be added, multiplied or compared this way.
workbook-wrong-unit = The wrong unit: «{ $wanted }» is needed here, but this gives «{ $found }».
workbook-number-plus-percent = A number is added to a percentage, which can be read in two ways. Give it a percent sign: 100 % + надбавка.
workbook-money-plus-percent = Roubles and per cent are mixed here. To add 10% to a sum, multiply it: остаток долга × 110 %.
workbook-percent-of = Write a share as a product: сумма(дом) × 20 %.
workbook-unknown-name = Unknown name «{ $value }». { $hint ->
        [near] Did you mean { $known }?
       *[other] Numbers, values and questions will do here; an object’s sum is written as сумма(отделка).
    }
workbook-unknown-function = There is no function «{ $value }». { $hint ->
        [near] Did you mean { $known }?
       *[other] The sheet «Как править» lists the functions; write × to multiply by a bracket.
    }
workbook-unknown-box-column = «{ $value }» is neither an object nor a column of the table of boxes. { $hint ->
        [near] Did you mean { $known }?
       *[other] Add a new object to the table «Свой объект».
    }
workbook-not-a-date = «{ $value }» is not a date. A real day is needed, such as 01.02.2025.
workbook-list-or-fraction = Is «{ $value }» a list or a fraction? Write a list with a space, «{ $list }», and a fraction with a point, «{ $point }».
workbook-fact-as-subject = «{ $value }» is a fact. Write «признак = { $value }» or «признак ≠ { $value }».
workbook-id-taken = The code «{ $value }» belongs to a standard word or another row. Put another under «Код».
workbook-name-taken = The name «{ $value }» belongs to a standard word or another row. If it is the same thing, delete this row; otherwise rename it.
workbook-other-meaning = The tariff «{ $value }» defines this word differently. Define both alike, or give this one another name and code.
workbook-too-few-options = A choice needs at least two options. Add them to the table «Вариант ответа».
workbook-not-a-choice = Only a question of the kind «выбор» has options, and «{ $value }» is not one.
workbook-no-shares = Nothing says which objects share this sum. Add them to the table «Часть общей суммы».
workbook-which-shared-sum = Which sum is this a part of? Add it to the table «Общая сумма» and, if there are several, name it under «Какой суммы».
workbook-object-twice = An object is in two of this box’s sums. Keep it in one.
workbook-empty-box = The box has no sum insured. Put one in a column headed by an object.
workbook-not-for-step = The step «{ $value }» must leave this cell empty.
workbook-commission-too-high = A commission must be under 100%. If it is an amount, add the rouble sign: 500 ₽.
workbook-discount-too-high = A discount must be under 100%.
workbook-no-prices = The tariff has neither rates nor boxes. Fill in the table «Объекты» with rates, or the table «Коробка».
workbook-needs-column = This row needs the column «{ $value }». Add it to the right of the headings and fill it in.

## Warnings

workbook-title = The text «{ $value }» is taken for a title and is ignored.
workbook-idle-sheet = The sheet has no tariff tables and is skipped.
workbook-no-stamp = The service sheet is deleted or empty, so the version that this workbook came from is unknown. Read the changes with care.
workbook-idle-row = There is no rate here, so this row insures nothing. If it had one, the object loses that cover.
workbook-short-scale = The scale ends at { $value } months, so no longer term but a year has a price.
workbook-idle-cover = This cover has no rate, so it is not sold.
workbook-idle-scale = No factor names this scale, so it moves no price.
workbook-shadowed-rate = This rate never applies: one above serves the same objects on the same or a wider condition.
workbook-high-rate = A rate of { $value }% is unusually high. Check the number and the cell’s format. If it is a price, add the rouble sign: 500 ₽.
workbook-shared-code = The factor «{ $value }» has the same code, so only one of them applies. For both, give this one a code of its own.
workbook-odd-factor = The price will be multiplied by { $value }. Is that meant? A 10% discount is 0.9, and a 10% loading is 1.1.
workbook-low-rate = A rate of { $value }% is unusually low. Rates are in per cent: did you mean { $meant }?
workbook-zero-rate = A zero rate gives the cover for free. If it is not sold, put a dash.
workbook-low-commission = A commission of { $value }% is unusually low. It is in per cent: did you mean { $meant }?
workbook-low-discount = A discount of { $value }% is unusually low. It is in per cent: did you mean { $meant }?
workbook-rate-or-price = This formula has no roubles in it, so it gives a rate in per cent. If it is a price, add the rouble sign: площадь × 35 ₽.
workbook-low-sum = A sum insured of { $value } ₽ is unusually low. Sums are in roubles; «300 тыс» and «1,5 млн» will do too.
workbook-empty-package = A package gives only risks that also have rates of their own, and there are none, so it sells nothing. Put «нет» here.
workbook-shadowed-row = This row never applies: a row above takes every case that it fits. Put the special case above the general one.
workbook-never-holds = This condition, or one of its parts between «|», can never hold: check «{ $value }». «;» means “and”; for “or”, use a comma or «|».
workbook-always-refuses = The refusal has no condition, so the tariff refuses everyone.
workbook-unpriced-term = Nothing prices { $term ->
        [short] a term under a year
        [long] a term over a year
       *[other] any term but a year
    }, so it will not be offered. Add a factor for the term, a check «срок не предлагается», or the column «Только на год» with «да».
workbook-idle-shared-sum = This sum moves no price. Name it for a cover under «Ставка берётся от».
