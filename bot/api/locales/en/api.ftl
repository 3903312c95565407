## Refusals of the web API

api-adjustments = Only an agent may set factors by hand. Remove adjustments from the request.
api-encoding = The request must be in UTF-8.
api-language = The answer's language must be one of: { $known }.
api-refused =
    .too_large = The request is larger than { $limit } KB.
    .too_slow = The request took too long to arrive. Send it again.
    .bad_request = The request could not be read.
    .too_many = Too many requests. Try again a little later.
    .busy = Too many quotes are being made now. Try again in a few seconds.
