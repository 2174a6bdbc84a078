// The part of Payload's admin panel that we use, so that building needs no copy of it. This file is
// not in `dist`, and test/payload runs the same sources in the real panel.

declare module '@payloadcms/ui' {
  type Data = Record<string, unknown>
  type Ref<Value> = { current: Value | null }

  export function useConfig(): {
    config: { serverURL: string; routes: { admin: string; api: string }; localization?: unknown }
  }
  export function useAuth(): {
    user?: { id: string | number; collection: string } | null
    permissions?: { globals?: Record<string, true | { read?: unknown }> }
  }
  export function useTranslation(): { i18n: { language: string } }
  export function useLocale(): { code?: string }
  export function useDocumentInfo(): {
    id?: string | number
    collectionSlug?: string
    globalSlug?: string
    data?: Data
    docPermissions?: { fields?: unknown }
  }
  export function useForm(): {
    disabled: boolean
    formRef: Ref<HTMLElement>
    getData(): Data
    getFields(): Record<string, Data>
    dispatchFields(action: object): void
    setModified(modified: boolean): void
  }
  export function useAllFormFields(): [unknown, unknown]
  export function useFormModified(): boolean
  export function useFormProcessing(): boolean
  export function useFormBackgroundProcessing(): boolean
  export function useFormInitializing(): boolean
  export function useLivePreviewContext(): {
    url?: string
    previewWindowType?: 'iframe' | 'popup'
    iframeRef?: Ref<HTMLIFrameElement>
    popupRef?: Ref<Window>
  }
  export function useDocumentDrawerContext(): { drawerSlug?: string }
  export function useDocumentDrawer(document: {
    collectionSlug: string
    id: string
  }): [import('react').ComponentType, unknown, { openDrawer(): void }]
  export const toast: Record<
    'info' | 'warning',
    (
      message: string,
      options?: { id?: string; action?: { label: string; onClick(): void } },
    ) => void
  >
}
