/** Whether an option's value says yes. */
export const isOn = (option: string | undefined): boolean => /^(true|on|yes|y|1)$/i.test(option ?? '');
