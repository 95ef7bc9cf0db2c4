export const squish = (text: string): string => text.replace(/\s+/g, ' ').trim();
