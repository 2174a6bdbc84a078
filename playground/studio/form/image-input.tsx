import { formatPath } from '@inkpath/stega-encoder'
import { imageLibrary } from '../../cms/content/image-library.js'
import { below, setValue, type InputProps } from './input-props.js'
import { useTyping } from './use-typing.js'

export function ImageInput(props: InputProps<'image', { src: string; alt: string }>) {
  const { id, address, value } = props
  const alt = below(address, 'alt')
  const typing = useTyping(alt, value.alt, (control) => control.value)
  const pictures =
    value.src in imageLibrary ? imageLibrary : { ...imageLibrary, [value.src]: 'Uploaded picture' }
  return (
    <>
      <div className="pictures">
        {Object.entries(pictures).map(([src, title]) => (
          <label key={src} title={title}>
            <input
              type="radio"
              name={id}
              checked={src === value.src}
              onChange={() => setValue(below(address, 'src'), src)}
            />
            <img src={src} alt={title} />
          </label>
        ))}
      </div>
      <div className="field" data-path={formatPath(alt.path)}>
        <label htmlFor={id}>Alternative text</label>
        <input id={id} {...typing.props} />
      </div>
    </>
  )
}
