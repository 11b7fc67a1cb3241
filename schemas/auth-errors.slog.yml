# sloggen:auth-errors
errors:
  missing_authorization_header: { code: 1100, status: 401 }
  authorization_required: { code: 1101, status: 401 }
  invalid_token: { code: 1102, status: 401 }
  missing_required_scope: { code: 1103, status: 403 }
  entitlement_required: { code: 1104, status: 403 }
