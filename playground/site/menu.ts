export const menu = [
  { path: '/stories', title: 'Stories' },
  { path: '/about', title: 'About' },
  { path: '/letter', title: 'Letter' },
]
