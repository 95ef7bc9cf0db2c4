/** What any form that sends something says. */
export const sendingStrings = {
  email: 'Email',
  sending: 'Sending…',
  sendFailed: 'That didn’t go through. What you typed is still here, so please try again.',
  tooMany: 'Too many have been sent from here. Please try again later.',
  badEmail: 'Please check your email address.',
};

export const inquiryStrings = {
  askAboutHome: 'Ask about this home',
  contact: 'Get in touch',
  goesTo: 'Your message goes to {name}.',
  name: 'Name',
  phone: 'Phone',
  phoneOptional: 'Phone (optional)',
  message: 'Message',
  send: 'Send',
  sent: 'Thank you. Your message has been sent.',
};
