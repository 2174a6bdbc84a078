import { reactRouter } from '@react-router/dev/vite'

export default { base: '/site/', plugins: [reactRouter()] }
