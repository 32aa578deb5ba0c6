const failed = Promise.reject(3); failed.catch(() => {});
console.log(Promise.resolve(4), new Promise(() => {}), failed);
