dir: .
attrs:
  user_id: int
  err: error
  card: { type: string, secret: last4 }
errors:
  quota_exceeded: { code: 2001, status: 429, message: "no quota for {user_id}" }
logger:
  api: object
