# sloggen:http-errors
errors:
  bad_request: { code: 1000, status: 400, message: bad request }
  unauthorized: { code: 1001, status: 401, message: unauthorized }
  forbidden: { code: 1002, status: 403, message: forbidden }
  not_found: { code: 1003, status: 404, message: resource not found }
  conflict: { code: 1004, status: 409, message: conflict }
  validation_failed: { code: 1005, status: 422, message: validation failed }
  too_many_requests: { code: 1006, status: 429, message: too many requests }
  internal: { code: 1007, status: 500, message: internal error }
  unavailable: { code: 1008, status: 503, message: service unavailable }
