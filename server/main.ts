import { readConfig } from './config.ts';
import { startServer } from './server.ts';

try {
  const server = await startServer(readConfig(process.env));
  process.once('SIGINT', server.stop).once('SIGTERM', server.stop);
  console.log(`Listening on ${server.url}`);
} catch (error) {
  const { message, syscall } = error as NodeJS.ErrnoException;
  console.error(syscall ? `${message}. Set HOST or PORT to another value.` : message);
  process.exitCode = 1;
}
