import { type Bytes, bytesToArray } from "../../text/bytes.ts";
import { HostError, type Listener, type Network, type Stream } from "../host.ts";
import { ERRORS, IS_DARWIN, OS, POLLOUT } from "./constants.ts";
import { closeOnExec, DescriptorStream, pollOne } from "./descriptor.ts";
import { checked, cString, errno, libc, memoryAt, stringAt, systemError } from "./libc.ts";

const AF_UNIX = 1;
const SOCK_STREAM = 1;
const IPPROTO_TCP = 6;
const TCP_NODELAY = 1;
const BACKLOG = 16;
/** Offsets into a `struct addrinfo`. */
const ADDRESS_INFO = { family: 4, type: 8, length: 16, next: 40, size: 48 };

interface Endpoint {
  readonly family: number;
  /** A `struct sockaddr`. */
  readonly address: Uint8Array;
}

function unixEndpoint(path: Bytes): Endpoint {
  if (path.length >= OS.socketPathLimit) throw systemError(ERRORS.ENAMETOOLONG);
  const address = new Uint8Array(2 + OS.socketPathLimit);
  address.set(IS_DARWIN ? [address.length, AF_UNIX] : [AF_UNIX, 0]);
  address.set(bytesToArray(path), 2);
  return { family: AF_UNIX, address };
}

function lookUp(host: Bytes, port: number): Endpoint[] {
  const hints = new Int32Array(ADDRESS_INFO.size / 4);
  hints[ADDRESS_INFO.type / 4] = SOCK_STREAM;
  const result = new BigUint64Array(1);
  const failure = libc.getaddrinfo(cString(host), cString(String(port)), hints, result);
  if (failure !== 0) throw new HostError("ENOTFOUND", stringAt(libc.gai_strerror(failure)));
  const first = Deno.UnsafePointer.create(result[0]);
  const endpoints: Endpoint[] = [];
  for (let entry = first; entry !== null;) {
    const view = new Deno.UnsafePointerView(entry);
    const address = memoryAt(view.getPointer(OS.socketAddressOffset)!, view.getUint32(ADDRESS_INFO.length)).slice();
    endpoints.push({ family: view.getInt32(ADDRESS_INFO.family), address });
    entry = view.getPointer(ADDRESS_INFO.next);
  }
  libc.freeaddrinfo(first);
  return endpoints;
}

function openSocket(family: number): number {
  return closeOnExec(checked(libc.socket(family, SOCK_STREAM, 0)));
}

/** Gives 0, or the number of the error. */
function connectSocket(descriptor: number, { address }: Endpoint, timeout: number): number {
  if (libc.connect(descriptor, address, address.length) === 0) return 0;
  const failure = Int32Array.of(errno());
  if (failure[0] !== ERRORS.EINPROGRESS) return failure[0];
  if (!pollOne(descriptor, POLLOUT, timeout)) return ERRORS.ETIMEDOUT;
  libc.getsockopt(descriptor, OS.SOL_SOCKET, OS.SO_ERROR, failure, Int32Array.of(4));
  return failure[0];
}

class UnixListener extends DescriptorStream implements Listener {
  accept(): Stream | undefined {
    const descriptor = libc.accept(this.descriptor, null, null);
    return descriptor < 0 ? undefined : new DescriptorStream(closeOnExec(descriptor));
  }
}

export const posixNetwork: Network = {
  connect(target, timeout) {
    let failure = ERRORS.ECONNREFUSED;
    for (const endpoint of "path" in target ? [unixEndpoint(target.path)] : lookUp(target.host, target.port)) {
      const descriptor = libc.socket(endpoint.family, SOCK_STREAM, 0);
      if (descriptor < 0) continue;
      const stream = new DescriptorStream(closeOnExec(descriptor));
      if (endpoint.family !== AF_UNIX) libc.setsockopt(descriptor, IPPROTO_TCP, TCP_NODELAY, Int32Array.of(1), 4);
      failure = connectSocket(descriptor, endpoint, timeout);
      if (failure === 0) return stream;
      stream.close();
    }
    throw systemError(failure);
  },

  listen(path) {
    const { address } = unixEndpoint(path);
    const listener = new UnixListener(openSocket(AF_UNIX));
    const mask = libc.umask(0o177);
    try {
      checked(libc.bind(listener.descriptor, address, address.length));
      checked(libc.listen(listener.descriptor, BACKLOG));
      return listener;
    } catch (error) {
      listener.close();
      throw error;
    } finally {
      libc.umask(mask);
    }
  },
};
