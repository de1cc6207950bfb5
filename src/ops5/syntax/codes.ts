const CODE = /^(?:[+-]?0\d|\+(?:\d\s?){5,}$|\d+e\d+$)/i;

/** Whether a number is spelled like a postcode, a telephone number or a key: 02134, +4930123, 12E3. */
export const looksLikeCode = (number: string): boolean => CODE.test(number);
