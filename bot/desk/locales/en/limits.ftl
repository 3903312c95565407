limit-flood = That is too many messages and taps in a row, so I am skipping some. Wait a minute and repeat your last step: your quote is still here.
limit-leads = This application was not sent: the limit is { $limit } a day. Your earlier ones stand and the quote is still here, so send it tomorrow.
limit-files = You have reached the limit of { $limit } files a day. Nothing is lost: ask for this one tomorrow.
