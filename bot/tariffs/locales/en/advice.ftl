## Sets of needs and figures for estimates

advice-title = Sets and estimates
advice-changes = Changes to the sets and estimates: { $count }
advice-no-impact = No rate changes. Saved quotes and leads stay as they are.
advice-notice =
    .absent = The workbook has no sheet «Наборы и оценки», so the shipped sets and figures will replace yours. To keep yours, export the workbook again.
    .stale = The sets and estimates changed after this workbook was exported. It will undo those edits. To keep them, export the workbook again.
    .unsold = No tariff insures all of the set “{ $name }”, so clients will not see it.
workbook-advice-table-absent = The sheet has no table «{ $table }», so the shipped one is used. To do without it, leave its headings with no rows.
workbook-advice-group = «{ $value }» is a group of objects. Name the objects themselves.
workbook-advice-foreign-object = The place «{ $where }» cannot have the object «{ $value }».
workbook-set-rivals = The whole flat already includes its structure. Keep one of the two.
workbook-set-repeated = This place already has a set with the same name or objects: { $place }.
workbook-set-second-recommended = Another set is already recommended for this place: { $place }. Keep «да» for one of them.
workbook-set-name-long = The name is over { $high } characters, and will be cut on its button.
workbook-figure-repeated = There is already a row for the same case: { $place }. Keep one.
workbook-figure-one-of = Fill in one of the two: «За м², ₽» or «Сумма, ₽».
