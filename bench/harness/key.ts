/** The files hold made-up data, and a kept folder must open again, so the key is no secret. */
export const DATABASE_KEY = '5a7c4e10'.repeat(8);
