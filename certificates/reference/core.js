export const coreOf = () => undefined;
