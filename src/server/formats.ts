const COLOR_NAMES =
  'aqua black blue fuchsia gray green lime maroon navy olive orange purple red silver teal white yellow'.split(' ');

function isColor(text: string): boolean {
  if (/^#?([\da-f]{3}|[\da-f]{6})$/i.test(text) || COLOR_NAMES.includes(text)) return true;
  const channels = /^rgb\((.*)\)$/s
    .exec(text)?.[1]
    .split(',')
    .map((channel) => channel.trim());
  if (channels?.length !== 3) return false;
  const isByte = (channel: string): boolean => /^(0|[1-9]\d{0,2})$/.test(channel) && Number(channel) <= 255;
  return channels.every(isByte) || channels.every((channel) => /^(\d\d?%|100%)+$/.test(channel));
}

function isDataUrl(text: string): boolean {
  const mediaType = /^data:([a-z]+\/[a-z\d+.-]+)?;/.exec(text)?.[0];
  if (mediaType === undefined || /[\n\r\u2028\u2029]/.test(text)) return false;
  const rest = text.slice(mediaType.length);
  return rest.startsWith('base64,') || (rest.startsWith('name=') && rest.includes(';base64,'));
}

/** The two formats that RJSF's validator adds to those of JSON Schema. */
export const RJSF_FORMATS = { color: isColor, 'data-url': isDataUrl };
