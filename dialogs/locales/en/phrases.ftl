doubt-unknown = I do not understand “{ $words }” here.
