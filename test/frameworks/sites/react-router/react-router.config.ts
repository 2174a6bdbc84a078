export default { basename: '/site/' }
