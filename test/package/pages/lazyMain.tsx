import { createRoot, hydrateRoot } from 'react-dom/client';
import { Page } from './lazy.js';

const app = document.getElementById('app');
const page = <Page hasRules={location.hash !== '#plain'} />;
if (app.hasChildNodes()) hydrateRoot(app, page);
else createRoot(app).render(page);
