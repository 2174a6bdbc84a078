import { createController } from '@datocms/content-link'

window.start = () => createController().enableClickToEdit()
