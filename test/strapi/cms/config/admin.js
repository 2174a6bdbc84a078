module.exports = ({ env }) => ({
  auth: { secret: env('SECRET') },
  apiToken: { salt: env('SECRET') },
  transfer: { token: { salt: env('SECRET') } },
  secrets: { encryptionKey: env('SECRET') },
  flags: { nps: false, promoteEE: false },
  ai: { enabled: false },
  rateLimit: { enabled: false },
  preview: {
    enabled: true,
    config: {
      allowedOrigins: [env('SITE_ORIGIN')],
      handler: (uid, { documentId, status }) =>
        `${env('SITE_ORIGIN')}/?documentId=${documentId}&status=${status}`,
    },
  },
})
