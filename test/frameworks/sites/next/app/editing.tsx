'use client'

import dynamic from 'next/dynamic'

export const Editing = dynamic(() => import('./editing-with-plugins'), { ssr: false })
