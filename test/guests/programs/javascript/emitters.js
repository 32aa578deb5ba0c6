const EventEmitter = require('events');
class Door extends EventEmitter {}
const door = new Door();
door.once('open', (who) => console.log(who, 'opens'));
console.log(door.emit('open', 'Al'), door.emit('open', 'Bo'));
