/** A queue of messages, and one of the promises that wait for them. */
export class Channel {
  messages = [];
  receivers = [];

  send(message) {
    if (this.receivers.length > 0) this.receivers.shift()(message);
    else this.messages.push(message);
  }

  receive() {
    if (this.messages.length > 0) return this.messages.shift();
    return new Promise((resolve) => this.receivers.push(resolve));
  }
}
