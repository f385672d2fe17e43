// All that the server takes from Tally.
export { demoMigrations } from './migrations.ts';
export { demoRoutes } from './routes.ts';
