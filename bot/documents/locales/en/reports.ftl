report-making = On its way
report-status =
    .new = New
    .in_work = In work
    .won = Won
    .lost = Lost
report-source =
    .referral = Agent's link
    .agent = Entered by an agent
    .quote_link = Link to a quote
    .inline = Card in a chat
    .policy-list = Loaded from a file

## /export

export-ask =
    .all = Leads in all: { $count }. Which format?
    .own = Your leads: { $count }. Which format?
export-nothing =
    .all = There are no leads to export yet.
    .own = You have no leads to export yet.
export-format =
    .xlsx = Excel
    .csv = CSV
    .jsonl = JSONL
export-caption = This file holds clients' personal data. Keep it within the agency.
export-sheet = Leads
export-column =
    .id = No.
    .created = Created
    .status = Status
    .name = Client
    .phone = Phone
    .total = Premium, ₽
    .tariff = Tariff
    .agent = Agent
    .source = Source
    .lost-reason = Why lost
    .request = Request
    .factors = Agent's factors
    .verified = Phone verified
    .username = Username
    .user-id = Telegram id
    .entered-by = Entered by
    .quote = Quote no.
    .consent = Consent given
    .updated = Changed
    .erased = Data erased
export-underwriter = For an underwriter
export-yes = yes
export-no = no

## /stats

stats-ask = Statistics for which period?
stats-period =
    { $days ->
        [0] All time
       *[other] { $days } days
    }
stats-title = Statistics
stats-span = { $start } – { $end }
    .all = all time to { $end }
stats-caption =
    Statistics: { $period }
    Began a quote: { $started }
    Went on to a lead: { $finished } ({ $share })
    Leads in all: { $leads }, still new: { $new }
    Won: { $won } for { $premium }
stats-tile =
    .leads = leads in all
    .won = won
    .premium = premium won
stats-funnel = Clients' funnel
    .count = reached
    .beside = share
    .empty = No quotes in this period.
stats-stage =
    .start = Began a quote
    .objects = Property and sums
    .risks = Risks
    .protection = Protection, circumstances
    .result = Saw the price
    .consent = Consent
    .contact = Phone
    .lead = Left a lead
stats-statuses = Leads by status
    .count = leads
    .beside = share
    .empty = No leads in this period.
stats-agents = By agent
    .count = leads
    .beside = won
    .none = No agent
stats-sources = By source
    .count = leads
    .beside = won
    .none = Direct
stats-others = Others ({ $count })
