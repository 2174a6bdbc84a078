const ARTICLE = 'api::article.article'

const text = (words, format) => ({ type: 'text', text: words, ...format })
const paragraph = (...children) => ({ type: 'paragraph', children })

async function upload(strapi, name, color, alternativeText) {
  const { writeFile } = await import('node:fs/promises')
  const { default: sharp } = await import('sharp')
  const create = { width: 120, height: 80, channels: 3, background: color }
  const image = await sharp({ create }).png().toBuffer()
  const filepath = `${process.env.DATABASE_FILE}.${name}`
  await writeFile(filepath, image)
  const [file] = await strapi
    .plugin('upload')
    .service('upload')
    .upload({
      data: { fileInfo: { name, alternativeText } },
      files: { filepath, originalFilename: name, mimetype: 'image/png', size: image.length },
    })
  return file.id
}

async function addContent(strapi) {
  const desk = await strapi.documents('api::desk.desk').create({ data: { name: 'Garden desk' } })
  await strapi.documents(ARTICLE).create({
    data: {
      title: 'Spring planting',
      titleSuffix: 'A short guide',
      markdown: 'Water **daily**',
      body: [
        { type: 'heading', level: 2, children: [text('Before you dig')] },
        paragraph(text('Wait for '), text('warm soil', { bold: true }), text(' and dry weather')),
      ],
      category: 'guide',
      day: '2025-03-20',
      views: 42,
      cover: await upload(strapi, 'cover.png', 'seagreen', 'A green field'),
      gallery: [
        await upload(strapi, 'one.png', 'goldenrod', 'Ripe wheat'),
        await upload(strapi, 'two.png', 'steelblue', null),
      ],
      banner: { label: 'Seed sale', url: '/sale' },
      links: [
        { label: 'Tools', url: '/tools' },
        { label: 'Calendar', url: '/calendar' },
      ],
      sections: [
        {
          __component: 'shared.hero',
          heading: 'Grow your own',
          buttons: [{ label: 'Start now', url: '/start' }],
        },
        {
          __component: 'shared.quote',
          text: 'Sow thinly',
          body: [paragraph(text('An old rule'))],
        },
      ],
      desk: desk.documentId,
    },
  })
  await strapi.documents(ARTICLE).create({ data: { title: 'Autumn pruning' } })
}

module.exports = {
  /** Each run starts from an empty database. The test is told the API token once all is in place. */
  async bootstrap({ strapi }) {
    const role = await strapi.service('admin::role').getSuperAdmin()
    await strapi.service('admin::user').create({
      email: process.env.EDITOR_EMAIL,
      password: process.env.EDITOR_PASSWORD,
      firstname: 'Editor',
      lastname: 'A',
      isActive: true,
      registrationToken: null,
      roles: [role.id],
    })
    const { accessKey } = await strapi
      .service('admin::api-token')
      .create({ name: 'Site', kind: 'content-api', type: 'read-only', lifespan: null })
    await addContent(strapi)
    process.send({ token: accessKey })
  },
}
