import { enableVisualEditing } from '@inkpath/overlay'
import { restSource } from '@inkpath/studio-bridge'

// A real site loads this for signed-in editors only, and its backend checks each request.
enableVisualEditing({ documents: restSource({ url: ({ id }) => `/api/${id}` }) })
